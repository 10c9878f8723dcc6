"""What a table means: delimited text and sheets, whose layout must be worked out."""
