## After Figs S5–S9. The model, the alignment, and what the change in g follows
## claims: fixed-g alignment g-input g-input-partial congruent congruent-null null null-by-unit
## Our versions, from what the main text says of these figures. A (S5): SFC of a Poisson cell; lines are the closed form and points a simulation. B (S6): SFC of each pair in pEpO, before and after aligning.
## C (S7): The example's mean rate with the true delays (blue) and with those of other trials (grey, offset). D: Estimated against planted g, in pEpO (blue circles) and pEnpO (red crosses); negative radicands are drawn as negative roots.
## E (S8): The change in g against that in the RMS of Ψ. F (S9): The mean change in g (± SE) of congruent and incongruent pairs, in the population and in its twin with constant g.
## G, H: The twin's version of Fig 5G, H. I: Its sensitivities for the two orientations. Changes are modulation indices.
row_height = 4.6
eval figure(3, 3)
dots = "with points pt 6 ps 0.3 lw 0.6"

eval panel('A', 1, 1)
set xlabel 'Rate a (spikes/s)'; set ylabel 'SFC'; set xrange [0:32]; set yrange [0:*]; set xtics 10; set ytics 0.05; set key top left
plot 'growing.tsv' using 'rate':'exact' with lines lt 1 title 'g ∝ a', '' using 'rate':'simulated' with points lt 1 notitle, \
     'constant.tsv' using 'rate':'exact' with lines lt 2 dt 2 title 'g fixed', '' using 'rate':'simulated' with points lt 2 notitle

eval panel('B', 2, 1)
set xlabel 'SFC before aligning'; set ylabel 'SFC after'; set xrange [0:*]; set yrange [0:*]; set xtics 0.1; set ytics 0.1
plot 'checks.tsv' using 'before':'after' @dots lc rgb blue notitle, x @guide

eval panel('C', 3, 1)
stats 'r_best.tsv' using 'mean' nooutput
set xlabel 'Time (s)'; set ylabel 'r (spikes/s)' offset 0,0; set xrange [0.4:1]; set xtics 0.2; set ytics 20
plot 'r_best.tsv' using 'time':'mean' with lines lt 1 lw 0.8 notitle, \
     'r_shuffled.tsv' using 'time':(column('mean') - 2 * STATS_max) with lines lc rgb grey lw 0.8 notitle

eval panel('D', 1, 2)
set xlabel 'Planted g (spikes/s per LFP unit)'; set ylabel 'Estimated g'; set xrange [-1:*]; set xtics 5; set ytics 5
plot 'checks.tsv' using 'true_best':'best' @dots lc rgb blue notitle, \
     '' using 'true_other':'other' with points pt 2 ps 0.3 lw 0.6 lc rgb red notitle, x @guide

eval panel('E', 2, 2)
set xlabel 'Change in input'; set ylabel 'Change in g'; set yrange [-1.05:1.05]; set xtics 0.2; set ytics 0.5; set xrange [-0.4:0.4]
set title 'r = ' . number('%.2f', v_orientation_input_r) . ' (○ orient.), ' . number('%.2f', v_eye_input_r) . ' (× eye)'
plot 'orientation.tsv' using 'input':'g' @dots lc rgb green notitle, \
     'eye.tsv' using 'input':'g' with points pt 2 ps 0.3 lw 0.6 lc rgb purple notitle, 0 @guide

eval panel('F', 3, 2)
of(i, j, what) = value('v_' . word('orientation eye twin_orientation twin_eye', i) . (j ? '_incongruent' : '_congruent') . what)
se(j, row) = of(int(row) + 1, j, '_error')
set xrange [0.4:4.6]; set yrange [-0.5:1.15]; set ytics -0.5, 0.5, 1; set boxwidth 0.36; set ylabel 'Change in g'
set xtics ('orient.' 1, 'eye' 2, "twin\norient." 3, "twin\neye" 4)
plot for [j = 0:1] 'eye.tsv' every ::0::3 using ($0 + 0.8 + 0.4 * j):(of(int($0) + 1, j, '')) with boxes fill solid noborder \
         lc rgb (j ? pale : blue) title (j ? 'incongruent' : 'congruent'), \
     for [j = 0:1] '' every ::0::3 using ($0 + 0.8 + 0.4 * j):(of(int($0) + 1, j, '') - se(j, $0)):(0):(2 * se(j, $0)) \
         with vectors nohead lc rgb black notitle, 0 @guide

do for [k = 0:1] {
    name = k ? 'twin_eye' : 'twin_orientation'
    eval panel(letter(7 + k), 1 + k, 3)
    set xlabel 'Change in rate'; set ylabel 'Change in g'; set xrange [0:1]; set yrange [-1.05:1.05]; set xtics 0.5; set ytics 0.5
    set title 'Twin, ' . (k ? 'eye' : 'orientation') . ': r = ' . number('%.2f', value('v_' . name . '_rate_r'))
    plot 0 @guide, name . '.tsv' using 'rate':'g' @dots lc rgb grey notitle
}

eval panel('I', 3, 3)
set title 'Twin'; set xlabel 'g in pEnpO'; set ylabel 'g in pEpO'; set xtics 5; set ytics 5
plot 'twin_orientation.tsv' using 'other':'best' @dots lc rgb grey notitle, x @guide
