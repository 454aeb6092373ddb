## Fig 7 s3. V1 with V1, and V1 with V2
## claims: v2
## Three pairs of M1. Left: the centres of their receptive fields; the circles are only marks. Middle: each contact's frequency by phase difference. Right: the difference (± SE), and the coupling before correction.
## The second contact is dashed; in the lower two rows it is the one in V2.
row_height = 4.4
eval figure(3, 3)

do for [k = 1:3] {
    n = int(word('2 6 7', k))
    eval panel(letter(3 * k - 2), 1, k); set xlabel 'Azimuth (°)'; set ylabel 'Elevation (°)'; set xrange [-2:12]; set yrange [-8:2]; set xtics 4; set ytics 4
    set title word("'V1–V1' 'V1–V2, near' 'V1–V2, far'", k)
    plot for [side = 0:1] 'example_fields.tsv' using 'x':(column('side') == side ? of_example(n, column('y')) : NaN):(0.5) with circles lt side + 1 dt side + 1 notitle

    eval panel(letter(3 * k - 1), 2, k); eval phase_x; set ylabel 'Frequency (Hz)'; set ytics 2
    eval 'plot ' . example_band(n, 'first', 'first_error', 1) . 'notitle, ' . example_band(n, 'second', 'second_error', 2) . 'notitle'

    eval panel(letter(3 * k), 3, k); eval phase_x; set ylabel 'ΔIF (Hz)'; set yrange [2:8]; set ytics 2
    set title sprintf('ε = %.1f Hz', example_fact(n, 'coupling'))
    eval 'plot ' . example_band(n, 'curve', 'error', 1) . 'notitle'
}
