"""What opens the pickles of earlier releases."""
