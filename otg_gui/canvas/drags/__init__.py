"""What a drag with the Select tool does, by what it starts on. Each kind is a file."""
