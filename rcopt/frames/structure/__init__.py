"""Beams, columns and their sections: what the design and the check both start from.

Arrays by face have the bottom (sagging) first and the top (hogging) second.
"""
