"""What people read and machines cut from: workbooks, pages and shop files."""
