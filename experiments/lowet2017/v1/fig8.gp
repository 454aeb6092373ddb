## Fig 8. The direction of influence
## claims: granger
## Granger's F from the first contact to the second, less that from the second to the first. It is mostly positive where the first is the faster. The cause, a lopsided response H like that of the paper's networks, is planted in these monkeys.
## The lines are ε = |Δω|. The strongest cells lie beyond the ends of the colour scale.
row_height = 5.2
eval figure(2, 1)
stats 'cells.tsv' using (column('sheet') <= 2 ? abs(column('influence')) : NaN) name 'SIZE' nooutput

do for [n = 1:2] {
    eval map('', n, 1); eval tongue_rows(n); eval tongue_axes; set title 'M' . n
    eval signed_colours; set cbrange [-2 * SIZE_up_quartile:2 * SIZE_up_quartile]; set cblabel 'Difference of F'
    eval tongue_cells(n, 'influence') . tongue_edges('black')
}
