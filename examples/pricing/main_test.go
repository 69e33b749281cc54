package main

func Example() {
	main()
	// Output:
	// guest: {Subtotal:2500 Discount:0 Shipping:495}
	// gold: {Subtotal:6490 Discount:649 Shipping:0}
}
