"""Exports of whole sites and databases, and the answers of news search APIs."""
