package main

func Example() {
	main()
	// Output:
	// second 17: 292, against an average of 200
	// second 34: 294, against an average of 201
	// second 51: 291, against an average of 200
}
