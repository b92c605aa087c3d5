"""Judging bars by a code. Everything starts from the bars as they lie, and from the loads."""
