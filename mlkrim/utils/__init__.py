"""What every other part stands on: messages, files that appear whole, and linear algebra."""
