## Fig 3. The spatial scales of the field, of coherence and of rate (synthetic data)
## claims: signal noise
## A: Tuning to the four stimuli (left or right eye, first or second orientation), relative to its mean. B: Fluctuations over the first trials of one stimulus, as standard scores.
## Each shows a typical near couple above a typical distant one, the two members solid and dashed. On the right are the mean correlations (± SE) of {near_couples:3} near and {far_couples:3} distant couples.
## Black dashes are the values at unlimited trials, diamonds the published ones, and a star means p < 0.01 in a sign test. Couples that share a unit or a tetrode are not independent, so the errors are too small.
row_height = 3.7
eval figure(4, 4)
only(m, k, y) = column('measure') == m && column('member') == k ? y : NaN
measure(j) = int(word('1 2 0', j)); colour(j) = int(word('3 6 5', j))
one = "'+' every ::0::0 using"
# The paper's Results, in the order of the bars.
listed(kind) = kind == 1 ? '0.95 0.27 0.20 0.81 -0.08 0.04' : '0.90 0.10 0.22 0.75 -0.04 0.02'
do for [kind = 1:2] { do for [g = 1:2] {
    group = word('near far', g); row = 2 * kind + g - 2
    do for [j = 1:3] {
        eval panel(j == 1 && g == 1 ? letter(kind) : '', j, row)
        set title word('Power Coherence Rate', j) . ', ' . group
        if (kind == 1) {
            set xrange [-0.3:3.3]; set xtics ('L1' 0, 'L2' 1, 'R1' 2, 'R2' 3); set xlabel 'Stimulus'; set yrange [0:4]; set ytics 1
            set ylabel j == 1 ? 'Relative response' : ''
            plot for [k = 0:1] 'tuning_' . group . '.tsv' using 'condition':(only(measure(j), k, column('value'))) with linespoints lt colour(j) dt k + 1 pt 7 - k notitle
        } else {
            set xtics 20; set xlabel 'Trial'; set yrange [-5:5]; set ytics 3; set ylabel j == 1 ? 'Standard score' : ''
            plot for [k = 0:1] 'trials_' . group . '.tsv' using 'trial':(only(measure(j), k, column('value'))) with lines lt colour(j) dt k + 1 lw 0.9 notitle
        }
    }
    eval panel('', 4, row)
    key(j) = word('signal noise', kind) . '_' . word('lfp sfc rate', j) . '_' . group
    set title 'All ' . group . ' couples'; set xrange [0.4:3.6]; set xtics ('LFP' 1, 'SFC' 2, 'rate' 3); set boxwidth 0.7
    set ylabel word('Signal Noise', kind) . ' correlation'; set yrange [-0.45:1.2]; set ytics 0.5
    plot 0 @guide, for [i = 1:3] @one (i):(value('v_' . key(i))):(value('v_' . key(i) . '_se')) with boxerrorbars fill solid 0.5 noborder lt colour(i) notitle, \
         for [i = 1:3] @one (i):(value('v_true_' . key(i))):(0.35) with xerrorbars lc rgb black pt 0 lw 1.3 notitle, \
         for [i = 1:3] @one (i):(real(word(listed(kind), 3 * g - 3 + i))) @published notitle, \
         for [i = 1:3] @one (i):(1.12):(value('v_' . key(i) . '_p') < 0.01 ? '*' : ' ') with labels notitle
} }
