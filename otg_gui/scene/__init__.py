"""What to draw, as a Qt-free list of shapes on a page. The canvas and every exporter draw this."""
