"""What the subjects' `listing` and `outputs` share. Start at `printer` and `folder`."""
