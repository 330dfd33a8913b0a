"""What the analyses' tables and figures share: wording, stars, footnotes and the forest plot."""
