## Fig 7 s2. Tongues from spikes
## claims: tongue-spikes
## As Fig 7, for both monkeys together. The PLVs are not corrected for noise, and the scale of coupling is that of the CSD.
eval figure(2, 2)

do for [k = 1:2] {
    n = int(word('3 4', k))
    eval map(word("'A' 'C'", k), 1, k); eval tongue_rows(n); eval tongue_axes
    set title word("'MUA–CSD' 'MUA–MUA'", k)
    set cblabel 'PLV'; set cbrange [0:0.4]; set cbtics 0.2
    eval tongue_cells(n, 'plv') . tongue_edges('white')

    eval map(word("'B' 'D'", k), 2, k); eval tongue_rows(n); eval tongue_axes
    eval phase_colours; set cblabel 'Mean phase (rad)'
    eval tongue_cells(n, 'phase') . tongue_edges('black')
}
