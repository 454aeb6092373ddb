## Fig 5. Sensitivity to the rhythm grows with activity
## claims: g-preferred g-rate
## Blue is the preferred stimulus and red the nonpreferred. B: The aligned means of LFP and rate for one pair and the two orientations, less their means and offset, ± SE; the rate is smoothed.
## C, D: Their spectra, averaged over {pairs} pairs (± SE); that of the rate is divided by the mean rate. E, F: Mean sensitivity (± SE), and its change against the change in rate, each as a modulation index.
## An index of ±1 marks a pair with one negative radicand. The paper's panel A is a diagram.
row_height = 4.4
eval figure(4, 3)
shaded(colour) = "with filledcurves fill transparent solid 0.3 noborder lc rgb " . colour . " notitle"
in_blue = shaded('blue'); in_red = shaded('red')
bar(j) = j ? 'other' : 'best'
edge(name, error, sign) = column(name) + sign * column(error)

do for [k = 0:1] {
    eval wide(k ? '' : 'B', 1 + 2 * k, 1, 2)
    best = k ? 'r_best.tsv' : 'psi_best.tsv'; other = k ? 'r_other.tsv' : 'psi_other.tsv'
    stats best using 'mean' nooutput
    drop = 2 * STATS_max
    set xlabel 'Time (s)'; set ylabel k ? 'r (spikes/s)' : 'Ψ (LFP units)'; set xrange [0.4:1]; set ytics k ? 10 : 1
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
    set xrange [-0.7:1.7]; set yrange [0:*]; set ytics 2; set boxwidth 0.6; set ylabel 'g (spikes/s per LFP unit)'
    set xtics ('pEpO' 0, (k ? 'npEpO' : 'pEnpO') 1)
    plot for [j = 0:1] name . '.tsv' every ::0::0 using (j):(of(bar(j))) with boxes fill solid noborder lt j + 1 notitle, \
         for [j = 0:1] '' every ::0::0 using (j):(of(bar(j)) - of(bar(j) . '_error')):(0):(2 * of(bar(j) . '_error')) \
             with vectors nohead lc rgb black notitle

    eval panel('', 2 + 2 * k, 3)
    set xlabel 'Change in rate'; set ylabel 'Change in g'; set xrange [0:1]; set yrange [-1.05:1.05]; set xtics 0.5; set ytics 0.5
    set title sprintf('r = %.2f (paper %s)', of('rate_r'), k ? '0.31' : t_published_g_rate)
    plot 0 @guide, name . '.tsv' using 'rate':'g' with points lc rgb grey pt 6 ps 0.3 lw 0.6 notitle
}
