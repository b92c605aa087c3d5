"""A concrete structure as a code sees it: what its design and its check both start from.

Arrays by face have the bottom (sagging) first and the top (hogging) second.
"""
