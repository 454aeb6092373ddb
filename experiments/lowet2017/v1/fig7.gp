## Fig 7. Arnold tongues
## claims: tongue tongue-spikes tongue-deep
## PLV (left) and mean phase difference (right) by detuning and coupling, with the lines ε = |Δω|. A: CSD with CSD in layers 2–4 of each monkey. B: Spikes with CSD, for both monkeys, not corrected
## for noise. C: CSD with CSD in layers 5–6. Each row of a map is a distance, placed by an exponential fitted to the estimated couplings.
## White cells hold no pair. The phase is near zero at zero detuning by construction.
row_height = 4.4
eval figure(2, 4)

do for [k = 1:4] {
    n = int(word('1 2 3 5', k))
    eval map(word("'A' ' ' 'B' 'C'", k), 1, k); eval tongue_rows(n); eval tongue_axes
    set title word("'M1' 'M2' 'MUA–CSD' 'Layers 5–6'", k)
    set cblabel 'PLV'; set cbrange [0:0.5]; set cbtics 0.1
    eval tongue_cells(n, 'plv') . tongue_edges('white')

    eval map(word("' ' ' ' ' ' ' '", k), 2, k); eval tongue_rows(n); eval tongue_axes
    eval phase_colours; set cblabel 'Mean phase (rad)'
    eval tongue_cells(n, 'phase') . tongue_edges('black')
}
