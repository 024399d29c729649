"""Each format's `render` sets a document out. None needs Django, so each can run in the press."""
