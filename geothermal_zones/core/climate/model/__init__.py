"""From twelve monthly means to design temperatures."""
