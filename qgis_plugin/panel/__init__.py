"""The dock that answers for one site."""
