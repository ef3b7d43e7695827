"""Trees, tables and pictures for people, each a view of the JSON that scripts get."""
