## Fig 7. Gain modulation by gamma made with light
## claims: size gain
## A–C: Depth of the multiplicative component in synthetic area 21a, by frequency relative to each site's peak Fp, with its bias; ± 1 SEM over sites. The effect is broad because a filter some way from Fp still passes more of so strong a rhythm than of the background.
## Marks along the bottom show, from the top row down, p < 0.05, 0.01 and 0.001, corrected over frequencies.
## D: Depth at Fp as a percentage of the pre-input rate. The dashed line is the median, {size:3}; the triangle is the planted {planted_size:3}, and the diamond the published median. The gain was chosen so that the two medians match, on average over seeds.
eval figure(2, 2)
array name = ['cat1', 'cat2', 'both']
array heading = ['Cat 1', 'Cat 2', 'Both cats']
mark(level, y) = column('p') < level && column('t') > 0 ? y : NaN
do for [k = 1:3] {
    eval panel(letter(k), (k - 1) % 2 + 1, (k - 1) / 2 + 1)
    set title heading[k]; set xlabel 'Frequency − F_p (Hz)'; set ylabel 'Modulation depth (z)'
    set xrange [-21:21]; set xtics 10; set yrange [0:0.55]; set ytics 0.1
    plot name[k] . '.tsv' using 'offset':(column('depth') - column('depth_sem')):(column('depth') + column('depth_sem')) @band, \
         '' using 'offset':(column('bias') - column('bias_sem')):(column('bias') + column('bias_sem')) \
            with filledcurves fill solid 0.3 noborder lc rgb red notitle, \
         '' using 'offset':'depth' with lines lt 1 title 'depth', '' using 'offset':'bias' with lines lt 2 dt 2 title 'bias', \
         '' using 'offset':(mark(0.05, 0.06)) with linespoints lc rgb black pt 5 ps 0.15 notitle, \
         '' using 'offset':(mark(0.01, 0.04)) with linespoints lc rgb blue pt 5 ps 0.15 notitle, \
         '' using 'offset':(mark(0.001, 0.02)) with linespoints lc rgb red pt 5 ps 0.15 notitle
}
eval panel('D', 2, 2)
set xlabel 'Modulation depth (% of pre-input rate)'; set ylabel 'Sites'; set xrange [0:60]; set yrange [0:36]; set ytics 10; set boxwidth 3.6
set arrow from v_size, graph 0 to v_size, graph 1 nohead lc rgb black dt 2 front
plot 'sites.tsv' using (4 * floor(column('size') / 4) + 2):(1) smooth frequency @bars notitle, \
     '+' using (v_planted_size):(31) every ::0::0 with points lt 3 ps 0.8 title 'planted', \
     '+' using (real(t_published_size)):(34) every ::0::0 @published title 'published'
