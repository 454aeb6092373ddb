## Fig 4. Gamma phase and reaction time
## claims: detected band size phase-agreement twin strong
## A: Depth of the modulation of reaction times (blue) and its bias (red, dashed), ± SEM over {sessions} sessions. Black marks show where they differ, at p < {p.level} after correction; open diamonds show the published band.
## B: Raw depths in the published band, with their median (dashed) and the published one (diamond). C: Mean cosine of the angle between the fastest phase and that of the strongest response, over {modulated_sites} sites; the published band has red squares.
## D to F are not in the paper. They are as A, for a twin with no effect, for one with {p.stronger} times the effect (on twice the scale), and for the data of A when the analysis is told the true input time. The twin with no effect is also the outline in B, where its median is {twin_size_ms:2} ms, and the grey line in C.
## The reference seed is a weak draw: on most seeds A has significant frequencies, and on average the median in B is the published one.
eval figure(3, 2)
shaded(colour) = "with filledcurves fill transparent solid 0.3 noborder lc rgb " . colour . " notitle"
in_blue = shaded('blue'); in_red = shaded('red')
edge(name, sign) = column(name) + sign * column(name . '_sem')
array prefix = ['', 'twin_', 'strong_', 'told_']
array heading = ['The published analysis', 'No effect planted', 'Stronger effect', 'True input time']

do for [k = 1:4] {
    eval panel('ADEF'[k:k], k == 1 ? 1 : k - 1, k == 1 ? 1 : 2)
    set title heading[k]; set xlabel 'Frequency (Hz)'; set ylabel 'Modulation depth (z)'
    set xrange [10:100]; set xtics 20; set ytics k == 3 ? 0.2 : 0.1
    top = k == 3 ? 0.8 : 0.4; set yrange [0:top]
    plot prefix[k] . 'spectrum.tsv' using 'frequency':(edge('depth', -1)):(edge('depth', 1)) @in_blue, \
         '' using 'frequency':(edge('bias', -1)):(edge('bias', 1)) @in_red, \
         '' using 'frequency':'depth' with lines lt 1 notitle, \
         '' using 'frequency':'bias' with lines lt 2 dt 2 notitle, \
         '' using 'frequency':(column('p') < p_level ? 0.11 * top : NaN) with points pt 5 ps 0.3 lc rgb black notitle, \
         'agreement.tsv' using 'frequency':(k != 2 && column('in_band') == 1 ? 0.05 * top : NaN) with points lc rgb black pt 12 ps 0.5 notitle
}

eval panel('B', 2, 1)
set title sprintf('Median %.1f ms (paper %s)', v_size_ms, t_published_size)
set xlabel 'Modulation depth (ms)'; set ylabel 'Sessions'
set xrange [0:*]; set xtics 10; set yrange [0:*]; set ytics 2; set boxwidth 0.9 relative; set offsets 0, 0, 2, 0
set arrow from v_size_ms, graph 0 to v_size_ms, graph 1 nohead dt 2 lc rgb blue front
set label '' at t_published_size + 0, graph 0.95 point pt 12 ps 0.9 lc rgb black front
plot 'sizes.tsv' using 'depth':'sessions' @bars notitle, \
     'twin_sizes.tsv' using 'depth':'sessions' with histeps lc rgb grey notitle

eval panel('C', 3, 1)
set title 'Δ = ' . number('%.1f', v_lead_degrees) . '° (paper ' . t_published_phase_agreement . '°)'
set xlabel 'Frequency (Hz)'; set ylabel 'Mean cos Δ'; set xrange [10:100]; set xtics 20; set yrange [-1:1]; set ytics 0.5
plot 0 @guide, 'twin_agreement.tsv' using 'frequency':'cosine' with lines lc rgb grey notitle, \
     'agreement.tsv' using 'frequency':'cosine' with linespoints lt 1 ps 0.25 notitle, \
     '' using 'frequency':(column('in_band') == 1 ? column('cosine') : NaN) with points lt 2 notitle
