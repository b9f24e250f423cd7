"""The one reader of measured tables: growth-rate points, S-N points and load histories."""
