## Fig 2. Coherence, rate and gamma power across the population (synthetic data)
## claims: rates sfc r-rate r-lfp slope betas
## The left half compares orientations, and the right half eyes. A: Mean coherence (± SE) of {pairs:4} pairs, and each pair's difference in transformed coherence, sorted by its index.
## B, C: Means (± SE), and the modulation index of coherence against those of rate and of gamma power, with the perpendicular regression; red crosses are pairs selected in error.
## D: Coefficients of the multiple regression (± bootstrap SD), and normalised residuals (median and quartiles) of each predictor alone; the p values are from t-tests between the two.
## Black dashes are the values at unlimited trials, and diamonds the published ones.
row_height = 4.1
eval figure(4, 5)
of(r, y) = column('role') == r ? y : NaN
name(r) = word('pEpO pEnpO npEpO', r + 1)
role(r) = word('pepo penpo npepo', r + 1)
v(s) = value('v_' . s)
one = "'+' every ::0::0 using"
bar = "with boxerrorbars fill solid 0.5 noborder"
truth = "with xerrorbars lc rgb black pt 0 lw 1.3 notitle"
pair_of = "set xrange [-0.6:1.6]; set yrange [0:*]; set boxwidth 0.6; set offsets 0, 0, graph 0.08, 0"
chance(p) = p < 0.001 ? 'p < 0.001' : sprintf('p = %.2g', p)
paper(list, i) = real(word(list, i))
slashed(s) = strstrt(s, '/') ? s[1:strstrt(s, '/') - 1] . ' ' . slashed(s[strstrt(s, '/') + 1:]) : s

do for [k = 1:2] {
    c = word('orientation eye', k); left = 2 * k - 1
    eval panel(k == 1 ? 'A' : '', left, 1)
    set xlabel 'Frequency (Hz)'; set xrange [10:100]; set xtics 30; set ylabel 'Coherence' offset 1.4, 0; set yrange [0:0.12]; set ytics 0.04
    set title word('Orientation Eye', k); set key at graph 1.12, 1.02 samplen 1
    plot for [r = 0:k:k] 'mean_sfc.tsv' using 'frequency':(of(r, column('mean') - column('error'))):(of(r, column('mean') + column('error'))) \
             with filledcurves fill solid 0.3 noborder lt 1 + (r > 0) notitle, \
         for [r = 0:k:k] '' using 'frequency':(of(r, column('mean'))) with lines lt 1 + (r > 0) dt 1 + (r > 0) title name(r)
    eval map('', left + 1, 1); eval signed_colours
    set rmargin at screen across(left + 2, -1.0); set colorbox user origin across(left + 2, -0.9), down(2, -1.0)
    set xlabel 'Frequency (Hz)'; set xtics 40; set ylabel 'Pair'; set ytics 200; set cbrange [-1:1]; set cbtics 1; set title 'Δq'
    plot 'stack_' . c . '.tsv' using 'frequency':'pair':'difference' with image notitle

    do for [j = 1:3] {
        m = word('sfc rate lfp', j)
        eval panel(k == 1 && j != 2 ? (j == 1 ? 'B' : 'C') : '', left + (j == 2), j == 3 ? 4 : 2); eval pair_of
        set xtics (name(0) 0, name(k) 1); set ytics paper('0.04 5 0.04', j)
        set ylabel word('Coherence "Rate (spikes/s)" "Gamma power (1/Hz)"', j) offset (j == 2 ? 0.6 : 1.4), 0
        listed = j == 1 ? slashed(t_published_sfc) : j == 2 ? slashed(t_published_rates) : 'NaN NaN NaN'
        plot for [r = 0:k:k] @one (r > 0):(v(m . '_' . role(r))):(v(m . '_' . role(r) . '_se')) @bar lt paper('6 5 3', j) notitle, \
             for [r = 0:k:k] @one (r > 0):(v('true_' . m . '_' . role(r))):(0.3) @truth, \
             for [r = 0:k:k] @one (r > 0):(j < 3 ? paper(listed, r + 1) : NaN) @published notitle
    }
    do for [j = 1:2] {
        m = word('rate lfp', j); s = m . '_' . c
        eval j == 1 ? wide('', left, 3, 2) : panel('', left + 1, 4)
        set xlabel j == 1 ? 'M_R' : 'M_L'; set ylabel 'M_C' offset 1.4, 0; set yrange [-1:1]; set ytics 0.5
        if (j == 1) { set xrange [0:1] } else { set xrange [-0.65:0.65]; set xtics 0.5 }
        set title j == 1 ? sprintf('r = %.2f (true %.2f), slope %.2f (true %.2f)', v('r_' . s), v('true_r_' . s), v('slope_' . s), v('true_slope_' . s)) \
                         : sprintf('r = %.2f (true %.2f)', v('r_' . s), v('true_r_' . s))
        plot c . '.tsv' using m:(column('planted') == 1 ? column('sfc') : NaN) with points lc rgb grey pt 7 ps 0.15 notitle, \
             '' using m:(column('planted') == 0 ? column('sfc') : NaN) with points lc rgb red pt 2 ps 0.4 notitle, \
             v('intercept_' . s) + v('slope_' . s) * x with lines lc rgb black notitle
    }

    eval panel(k == 1 ? 'D' : '', left, 5); eval pair_of
    set xtics ('β_R' 0, 'β_L' 1); set ylabel 'Coefficient'; set ytics 0.5; set title chance(v('beta_differ_' . c . '_p'))
    s(i) = word('rate lfp', i + 1) . '_' . c
    plot for [i = 0:1] @one (i):(v('beta_' . s(i))):(v('beta_' . s(i) . '_sd')) @bar lt 5 - 2 * i notitle, \
         for [i = 0:1] @one (i):(v('true_beta_' . s(i))):(0.3) @truth, \
         for [i = 0:1] @one (i):(paper(slashed(t_published_betas) . ' 0.63 0.29', left + i)) @published notitle
    eval panel('', left + 1, 5); eval pair_of
    set xtics ('M_R' 0, 'M_L' 1); set ylabel 'Normalised residual'; set ytics 10
    set yrange [0:1.1 * (v_residual_lfp_eye_hi > v_residual_lfp_orientation_hi ? v_residual_lfp_eye_hi : v_residual_lfp_orientation_hi)]
    unset offsets; set title chance(v('residual_differ_' . c . '_p'))
    plot for [i = 0:1] @one (i):(v('residual_' . s(i))):(v('residual_' . s(i) . '_lo')):(v('residual_' . s(i) . '_hi')) \
         with yerrorbars lt 5 - 2 * i ps 0.8 notitle
}
