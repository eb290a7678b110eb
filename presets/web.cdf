# A made-up web-like load. Most transfers are small, and most bytes are in the few large ones.
# The mean is 72,980 bytes.
# bytes, and the percentage of transfers up to that size
200 0
1000 30
10000 70
100000 92
1000000 99
3000000 100
