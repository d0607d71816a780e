"""From station values to a smooth field and its safe bound."""
