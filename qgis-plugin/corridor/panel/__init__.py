"""The front panel. It only draws what a layer holds."""
