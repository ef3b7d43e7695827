// Writes a small graph, byte for byte as the Python writers do.
#pragma once

#include <charconv>
#include <cstdint>
#include <string>

#include "batch/wide_integer.hpp"
#include "small/small_graph.hpp"

namespace realnum {

inline void write_number(std::uint64_t number, std::string& out) {
    if (number < 10) return out.push_back(static_cast<char>('0' + number));
    char digits[20];
    out.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr);
}

inline std::string integer_encoding(const SmallGraph& graph) {
    const int n = graph.vertex_count();
    WideInteger number;
    for (int u = 0; u < n; ++u) {
        Mask row = 0;
        for (int v : members(graph.later_neighbours(u))) row |= bit(n - 1 - v);
        number.multiply_add(bit(n - 1 - u), row);
    }
    return number.digits();
}

inline void write_graph6(const SmallGraph& graph, std::string& out) {
    out += static_cast<char>(63 + graph.vertex_count());
    int group = 0, filled = 0;
    for (int v : members(graph.vertices)) {
        for (int u = 0; u < v; ++u) {
            group = 2 * group + has(graph.adjacent[v], u);
            if (++filled < 6) continue;
            out += static_cast<char>(63 + group);
            group = filled = 0;
        }
    }
    if (filled) out += static_cast<char>(63 + (group << (6 - filled)));
}

inline void write_json(const SmallGraph& graph, std::string& out) {
    out += "{\"vertices\": ";
    write_number(graph.vertex_count(), out);
    out += ", \"edges\": [";
    for (int u : members(graph.vertices)) {
        for (int v : members(graph.later_neighbours(u))) {
            out += out.back() == ']' ? ",[" : "[";
            write_number(u, out);
            out += ',';
            write_number(v, out);
            out += ']';
        }
    }
    out += "]}";
}

} // namespace realnum
