"""One module for each command of `commdet`, with `add(commands)` to declare it."""
