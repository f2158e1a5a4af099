"""The only code that touches the browser: it passes events in and paints state out."""
