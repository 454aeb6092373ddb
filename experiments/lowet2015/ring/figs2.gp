## Fig S2. Noise parts the cells from the rhythm
## claims: noise noise-parts
## Low noise (A–E) and high noise (F–J). A, F: The drive, with the standard deviation of the input conductance. B, G: The spectrum of the LPA at each place. C, H: The PLV between LPAs.
## D, I: The frequency of the spectral peak. E, J: The rates of the E cells. Grey lines are runs with the amplitude of Fig 3, which is larger than the one that the paper gives for this figure.
row_height = 4.2
eval figure(3, 4)
n = real(word(p_cells, 1))
cell(axis) = sprintf("set %srange [-0.5:n - 0.5]; set %stics n / 4; set %slabel 'E cell'", axis, axis, axis)
do for [k = 1:2] {
    ring = word('quiet noisy', k); r = 2 * k - 1; first = 5 * (k - 1); sd = real(word(p_noise_levels, k))
    eval panel(letter(first + 1), 1, r); eval cell('x')
    set title word('Low High', k) . ' noise'; set ylabel 'Drive (µS/cm²)'; set yrange [45:65]; set ytics 5
    plot ring . '_cells.tsv' using 'cell':(1000 * (column('drive') - sd)):(1000 * (column('drive') + sd)) @band, \
         '' using 'cell':(1000 * column('drive')) with lines lc rgb black notitle
    eval map(letter(first + 2), 2, r); eval cell('x')
    set ylabel 'Frequency (Hz)'; set yrange [20:36]; set ytics 5; set cblabel 'Power (dB)' offset 0.4,0; set cbrange [0:30]; set cbtics 10
    plot ring . '_spectra.tsv' using 'cell':'frequency':(10 * log10(column('power'))) with image notitle
    eval map(letter(first + 3), 3, r); eval cell('x'); eval cell('y')
    set cbrange [0:1]; set cbtics 0.5; set cblabel 'PLV'
    plot ring . '_pairs.tsv' using 'x':'y':'locking' with image notitle
    do for [j = 1:2] {
        eval wide(letter(first + 3 + j), j == 1 ? 1 : 2, r + 1, j); eval cell('x')
        set ylabel j == 1 ? 'Rhythm (Hz)' : 'E rate (Hz)'; set yrange [21:33]; set ytics 3
        plot ring . '_deep_cells.tsv' using 'cell':word('gamma rate', j) with lines lc rgb grey lw 0.8 notitle, \
             ring . '_cells.tsv' using 'cell':word('gamma rate', j) with lines lt j notitle
    }
}
