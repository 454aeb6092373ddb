# gammaweb sync --plot
row_height = 5
t_stamp = v_coupling_reliable == 1 ? '' : v_fit_ok == 1 ? 'Of the estimates of ε, use only the fitted one' \
    : 'ε cannot be trusted for this pair; see the warnings'
eval figure(3, 3)
brief(name) = strlen(name) > 24 ? '…' . name[strlen(name) - 22:] : name

eval panel('A', 1, 1)
set xlabel 'Frequency (Hz)'; set ylabel 'Power (signal²/Hz)'; set logscale y; set format y '10^{%T}'
set xrange [0:*]; set autoscale xfixmax; step = v_band_hi > 120 ? 100 : v_band_hi > 40 ? 20 : 10; set xtics step
set object 1 rectangle from v_band_lo, graph 0 to v_band_hi, graph 1 behind fillcolor rgb '#EEEEEE' fillstyle solid noborder
span(key, colour) = value('v_' . key . '_lower') != value('v_' . key . '_lower') ? '' : \
    sprintf("set object rectangle from v_%s_lower, graph 0 to v_%s_upper, graph 1 back ", key, key) \
    . sprintf("fillcolor rgb %s fillstyle transparent solid 0.3 noborder", colour)
eval span('peak_a', 'blue'); eval span('peak_b', 'orange')
set title sprintf('Peaks at %.1f and %.1f Hz', v_peak_a, v_peak_b)
plot 'spectrum.tsv' using 'frequency':'a' with lines lt 1 title 'a', '' using 'frequency':'b' with lines lt 4 dt 2 title 'b'

eval wide('B', 2, 1, 2)
set bmargin at screen down(1, 2.2)
set autoscale xfix; set format x ''; set ylabel 'Frequency (Hz)'
set yrange [v_band_lo:v_band_hi]; set ytics (v_band_lo, (v_band_lo + v_band_hi) / 2, v_band_hi)
set title 'First trial; a: ' . brief(s_a) . ', b: ' . brief(s_b) noenhanced
plot 'first_trial.tsv' using 'time':'frequency_a' with lines lt 1 notitle, '' using 'time':'frequency_b' with lines lt 4 dt 2 notitle
eval wide('', 2, 1, 2)
set tmargin at screen down(1, 2.55)
set autoscale xfix; set xlabel 'Time (s)'; eval phase_y; set ytics ('−π' -pi, '0' 0, 'π' pi); set ylabel 'θ (rad)'
plot 'first_trial.tsv' using 'time':'theta' with points lc rgb black pt 7 ps 0.15 notitle

eval wide('C', 1, 2, 1.5)
eval phase_x; set xlabel 'Phase difference θ, a − b (rad)'; set ylabel 'Density (1/rad)'; set yrange [0:*]
set title sprintf('PLV %.3f (%.3f to %.3f), mean phase ', v_plv, v_plv_lower, v_plv_upper) . number('%.2f', v_mean_phase) . ' rad'
do for [turn = -1:1] {
    lo = v_mean_phase_lower + 2 * pi * turn; hi = v_mean_phase_upper + 2 * pi * turn
    if (v_plv_lower > 0 && lo < pi && hi > -pi) {
        set object rectangle from (lo > -pi ? lo : -pi), graph 0 to (hi < pi ? hi : pi), graph 1 front \
            fillcolor rgb red fillstyle transparent solid 0.2 noborder
    }
}
set arrow 1 from v_mean_phase, graph 0 to v_mean_phase, graph 1 nohead front lc rgb red lw 1.3
plot 'by_phase.tsv' using 'theta':'density' @bars notitle, 1 / (2 * pi) @guide

eval wide('D', 2.5, 2, 1.5)
eval phase_x; set xlabel 'Phase difference θ, a − b (rad)'; set ylabel 'Frequency difference (Hz)'
set title sprintf('Δω = %s Hz, ε = %s Hz', number('%.2f', v_detuning), number('%.2f', v_coupling))
error(sign) = column('curve') + (v_trials > 1 ? sign * column('error') : 0)
plot 'by_phase.tsv' using 'theta':(error(-1)):(error(1)) @band, \
     '' using 'theta':'curve' with linespoints lt 1 ps 0.2 notitle, v_detuning @guide

# Each estimate with its 95% limits; one that is not to be trusted is open and grey. A rejected fit is left out.
get(key) = exists('v_' . key) ? value('v_' . key) : NaN
array rows_of[3] = ['', 'corrected_', 'fitted_']
array rows_named[3] = ['measured', 'corrected', 'fitted']
do for [j = 1:3] {
    what = word('detuning coupling sigma', j)
    eval panel('EFG'[j:j], j, 3)
    n = 0; names = ''; least = 0; most = 1
    array at[3]; array below[3]; array above[3]; array trusted[3]
    do for [i = 1:3] {
        key = rows_of[i] . what
        if (get(key) == get(key) && (i < 3 || v_fit_ok == 1)) {
            n = n + 1; at[n] = get(key); limited = get(key . '_lower') == get(key . '_lower')
            below[n] = limited ? get(key . '_lower') : at[n]; above[n] = limited ? get(key . '_upper') : at[n]
            trusted[n] = i == 3 || j != 2 || v_coupling_reliable == 1
            names = names . (n > 1 ? ', ' : '') . sprintf("'%s' %d", rows_named[i], n)
            least = below[n] < least ? below[n] : least; most = above[n] > most ? above[n] : most
        }
    }
    if (n > 0) {
        eval 'set xtics (' . names . ") font ',6'"
        set xrange [0.5:n + 0.5]; set yrange [1.1 * least:1.1 * most]
        set ylabel word("'Detuning Δω' 'Coupling ε' 'Phase noise σ'", j) . ' (Hz)'
        set title (sum [i = 1:n] !trusted[i]) > 0 ? '95% limits; grey: unreliable' : '95% limits'
        plot for [mark = 1:n] '+' every ::0::0 using (mark):(below[mark]):(0):(above[mark] - below[mark]) \
                 with vectors nohead lc rgb (trusted[mark] ? blue : grey) lw 1.3 notitle, \
             for [mark = 1:n] '+' every ::0::0 using (mark):(at[mark]) \
                 with points lc rgb (trusted[mark] ? blue : grey) pt (trusted[mark] ? 7 : 6) ps 0.5 notitle, 0 @guide
    }
}
