## Fig 5. Sensitivity to the rhythm grows with activity
## claims: g-preferred g-rate
## Blue is the preferred stimulus, and red (lower or dashed) the nonpreferred. B: The aligned means of LFP and rate for one pair and the two orientations, less their means and offset, ± SE; the rate is smoothed.
## C, D: Their spectra, averaged over {pairs} pairs (± SE); that of the rate is divided by the mean rate. E, F: Mean sensitivity (± SE), and its change against the change in rate, each as a fraction of the nonpreferred value, in the {orientation_fraction_n} and {eye_fraction_n} pairs whose roots are both real. The axes are logarithmic in one plus the fraction; r is that of the fractions themselves.
## G, H, not in the paper: the same changes as modulation indices, for all pairs; the tests use these. An index of ±1 marks a pair with one negative radicand. The paper's panel A is a diagram.
row_height = 4.2
eval figure(4, 4)
shaded(colour) = "with filledcurves fill transparent solid 0.3 noborder lc rgb " . colour . " notitle"
in_blue = shaded('blue'); in_red = shaded('red')
bar(j) = j ? 'other' : 'best'
edge(name, error, sign) = column(name) + sign * column(error)

do for [k = 0:1] {
    eval wide(k ? '' : 'B', 1 + 2 * k, 1, 2)
    best = k ? 'r_best.tsv' : 'psi_best.tsv'; other = k ? 'r_other.tsv' : 'psi_other.tsv'
    stats best using 'mean' nooutput
    drop = 2 * STATS_max
    set xlabel 'Time (s)'; set ylabel k ? 'r (spikes/s)' : 'Ψ (LFP units)' offset 0, 0; set xrange [0.4:1]; set ytics k ? 10 : 1
    plot best using 'time':(edge('mean', 'error', -1)):(edge('mean', 'error', 1)) @in_blue, \
         '' using 'time':'mean' with lines lt 1 lw 0.8 notitle, \
         other using 'time':(edge('mean', 'error', -1) - drop):(edge('mean', 'error', 1) - drop) @in_red, \
         '' using 'time':(column('mean') - drop) with lines lt 2 lw 0.8 notitle
}

do for [k = 0:1] {
    name = k ? 'eye' : 'orientation'
    of(what) = value('v_' . name . '_' . what)
    do for [j = 0:1] {
        eval panel(j ? '' : letter(3 + k), 1 + 2 * k + j, 2)
        y = j ? 'r' : 'psi'; e = y . '_error'
        set title k ? 'Eye' : 'Orientation'; set xlabel 'Frequency (Hz)'; set xrange [10:80]; set xtics 20; set yrange [0:*]
        set ylabel j ? 'Power of r over rate' : 'Power of Ψ (units²/Hz)'; set ytics j ? 0.02 : 0.01
        plot 'spectra_best.tsv' using 'frequency':(edge(y, e, -1)):(edge(y, e, 1)) @in_blue, \
             '' using 'frequency':y with lines lt 1 notitle, \
             'spectra_' . name . '.tsv' using 'frequency':(edge(y, e, -1)):(edge(y, e, 1)) @in_red, \
             '' using 'frequency':y with lines lt 2 dt 2 notitle
    }

    eval panel(letter(5 + k), 1 + 2 * k, 3)
    set xrange [-0.7:1.7]; set yrange [0:*]; set ytics 2; set boxwidth 0.6; set ylabel 'g (spikes/s per unit)'
    set xtics ('pEpO' 0, (k ? 'npEpO' : 'pEnpO') 1)
    plot for [i = 0:1] name . '.tsv' every ::0::0 using (i):(of(bar(i))) with boxes fill solid noborder lt i + 1 notitle, \
         for [i = 0:1] '' every ::0::0 using (i):(of(bar(i)) - of(bar(i) . '_error')):(0):(2 * of(bar(i) . '_error')) \
             with vectors nohead lc rgb black notitle

    eval panel('', 2 + 2 * k, 3)
    set xlabel 'Δ rate / rate'; set ylabel 'Δg / g'; set logscale xy; set autoscale fix
    set offsets graph 0.04, graph 0.04, graph 0.04, graph 0.04
    set xtics ('0' 1, '1' 2, '3' 4, '10' 11, '30' 31); set ytics ('−0.9' 0.1, '−0.5' 0.5, '0' 1, '1' 2, '3' 4, '10' 11, '30' 31, '100' 101)
    set title sprintf('r = %.2f (paper %s)', of('fraction_r'), k ? '0.31' : t_published_g_rate)
    plot 1 @guide, name . '_fractions.tsv' using (1 + column('rate')):(1 + column('g')) with points lc rgb grey pt 6 ps 0.3 lw 0.6 notitle

    eval wide(letter(7 + k), 1 + 2 * k, 4, 2)
    set xlabel 'Index of rate'; set ylabel 'Index of g'; set xrange [0:1]; set yrange [-1.1:1.1]; set xtics 0.25; set ytics 0.5
    set title sprintf('r = %.2f (planted %.2f)', of('rate_r'), of('true_rate_r'))
    plot 0 @guide, name . '.tsv' using 'rate':'g' with points lc rgb grey pt 6 ps 0.3 lw 0.6 notitle
}
