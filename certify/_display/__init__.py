"""Each result is described once, and that description is shown as text, as JSON or as HTML."""
