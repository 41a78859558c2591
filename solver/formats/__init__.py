"""Files in and out. `reading` and `writing` are the ways in; docs/formats.md is the reference."""
