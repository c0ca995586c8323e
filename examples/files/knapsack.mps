NAME          VAN
OBJSENSE
    MAX
ROWS
 N  value
 L  weight
 L  volume
COLUMNS
    M1        'MARKER'                 'INTORG'
    crates    value               17   weight              12
    crates    volume               3
    drums     value               10   weight               7
    drums     volume               4
    pallets   value               25   weight              19
    pallets   volume               2
    M2        'MARKER'                 'INTEND'
RHS
    RHS       weight             100   volume              30
BOUNDS
 PL BND       crates
 PL BND       drums
 UP BND       pallets              3
ENDATA
