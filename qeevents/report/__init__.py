"""Tables, figures and the HTML page. Nothing here estimates anything."""
