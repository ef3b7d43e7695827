"""One thin module for each subcommand: options in, call, print."""
