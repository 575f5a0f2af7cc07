package plaintext

// A web page is given its lessons in UTF-8, and is spared a megabyte of tables.
func eastAsian() []Encoding { return nil }
