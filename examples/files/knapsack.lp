\ Load a van for the most value
Maximize
 value: 17 crates + 10 drums + 25 pallets
Subject To
 weight: 12 crates + 7 drums + 19 pallets <= 100
 volume: 3 crates + 4 drums + 2 pallets <= 30
Bounds
 pallets <= 3
General
 crates drums pallets
End
