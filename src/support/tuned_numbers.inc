// Every tuned number: type, name, value, least and most value, and meaning. Work is in units of about
// a nanosecond. Limits of a representation, tolerances and prices of work stay beside their code.

// Turns, and the end of a search
TUNED(Work, head_start, 50e6, 0, 1e11,
      "Oscillators alone on soft clauses, which solves most small formulas")
TUNED(Work, head_start_of_a_proof, 5e6, 0, 1e11, "The same under --prove")
TUNED(Work, literals_to_post_process, 20000, 0, 1e9,
      "Below this, post-processing need not earn its turn")
TUNED(Work, turns_in_the_past, 100, 1, 1e6, "A turn is one part in so many of the work so far")
TUNED(Work, turn_longest, 50e6, 1e6, 1e10, "Short enough to serve hooks and limits")
TUNED(double, proof_dominance, 3, 0.1, 1000,
      "A complete strategy's share under --prove, over the searchers'")
TUNED(int, work_fading, 4, 1, 16,
      "Work fades with this power of its age, so the last quarter counts")
TUNED(int, progress_fading, 5, 1, 16, "Progress fades faster, so that a pace falls while it waits")
TUNED(int, freshness_power, 2, 1, 16,
      "A bonus shrinks with this power of how early its progress came")
TUNED(double, outclassed_part, 0.2, 0.001, 1, "What an outclassed strategy keeps of its base")
TUNED(Work, work_on_trust, 60e6, 1, 1e11,
      "With less, strategies that would pay are given up too soon")
TUNED(Work, patience_per_literal, 20000, 0, 1e9,
      "Work without progress that ends a run with no limit")
TUNED(Work, patience_least, 1000e6, 1e6, 1e13, "The least such work")
TUNED(Work, patience_most, 15000e6, 1e6, 1e13, "The most")
TUNED(double, cycle_cooling, 0.8, 0.01, 1, "How far a cycle of reheating cools")
TUNED(double, cycle_last_end, 0.93, 0.5, 1,
      "A cycle is cut to end when this much of the budget is gone")

// Threads and independent parts
TUNED(Work, work_before_threads, 3e6, 1e5, 1e11,
      "Easy formulas are solved before a thread would be of use")
TUNED(Work, rounds_in_the_past, 8, 1, 1e4,
      "Long rounds wait less, and short ones share answers sooner")
TUNED(Work, round_longest, 100e6, 1e6, 1e10, "The longest round between two exchanges")
TUNED(U32, variables_to_share, 50000, 0, 1e9,
      "From here, threads do more good inside the oscillators")
TUNED(U64, lasting_parts, 16, 1, 1e4, "With more open parts, a portfolio lasts for one turn")
TUNED(Work, part_turn_per_literal, 200, 1, 1e6, "A part's first turn")
TUNED(Work, part_turn_longest, 50e6, 1e5, 1e10, "The longest turn of a part whose portfolio lasts")
TUNED(Work, part_elimination_per_literal, 10000, 0, 1e7, "Work to eliminate a part outright")
TUNED(Work, part_elimination_longest, 5e6, 0, 1e9, "The most such work")

// Preprocessing and lifting
TUNED(Work, look_wait_per_literal, 400, 0, 1e7,
      "Soft clauses are seldom worth simplifying, so that waits")
TUNED(Work, look_wait_least, 2e6, 0, 1e11, "What it waits besides")
TUNED(U64, look_removable, 8, 1, 1000, "It pays if one variable in so many can be removed")
TUNED(U64, look_repeats, 4, 1, 1000,
      "Or one clause in so many; random formulas stay well below both")
TUNED(U64, preprocess_literals, 1.5e6, 0, 2e9, "More would take a second, and a proof is unlikely")
TUNED(Work, preprocess_bonus, 200000, 0, 1e9, "Rules get the allowance of this many more literals")
TUNED(int, preprocess_rounds, 8, 0, 1000,
      "Later rounds find almost nothing, and read all variables")
TUNED(U32, blocked_partners, 64, 0, 1e6, "A clause hardly ever clashes with more")
TUNED(U32, label_forcing, 4, 0, 100, "With more clauses that force a label, the formula would grow")
TUNED(U32, label_opposing, 16, 0, 1000, "The same for those that oppose it")
TUNED(U32, subsumption_list, 2000, 0, 1e9,
      "Longer lists cost more, and are no likelier to repay it")
TUNED(U64, resolution_pairs, 400, 0, 1e6, "Variables with more pairs of clauses almost never go")
TUNED(U64, resolvent_longest, 20, 0, 1000, "Longer resolvents hardly ever propagate")
TUNED(Work, lift_wait, 300e6, 0, 1e11, "Equations show best from an answer, but it may never come")
TUNED(Work, lift_parts, 10, 1, 1e4, "Fruitless tries at coefficients get one part in so many")
TUNED(U32, lift_false_answers, 6, 1, 1000, "A lifted view is dropped after so many false answers")
TUNED(U64, sum_fewest_gates, 12, 3, 1e6, "Fewer gates are not searched for coefficients")
TUNED(U64, sum_most_leaves, 1000, 0, 1000, "Nor are more inputs")
TUNED(Work, sum_waste, 20e6, 0, 1e11, "Failures may cost as much as successes, and this besides")
TUNED(Work, sum_waste_per_literal, 150, 0, 1e6, "And this for each literal")
TUNED(Work, sum_patience, 8, 1, 1000, "Times this for coefficients, whose attempts are long")
TUNED(U64, waive_fewest_gates, 24, 1, 1e6, "A gate becomes a decision if so many go with it")
TUNED(Work, waive_waste_per_literal, 60, 0, 1e6,
      "What failures at that may cost beyond the successes")

// The choice of a kernel
TUNED(U32, replica_variables, 5000, 0, 1e6,
      "Above this, more steps of one replica beat fewer of many")
TUNED(U32, replica_variables_weighted, 800, 0, 1e6, "The same with weights")
TUNED(U64, packed_waste, 4, 1, 64, "The padding at which the packed kernel loses its lead")
TUNED(U32, pairwise_variables, 600, 0, 1e9,
      "Below this, packed is done before a pairwise kernel is warm")
TUNED(U32, pairwise_variables_weighted, 200, 0, 1e9, "The same with weights")
TUNED(U64, dense_cells, 6, 0, 1000, "A matrix pays once there is a clause for so many cells")
TUNED(U64, dense_cells_weighted, 24, 0, 1000, "The same with weights")
TUNED(U64, switched_race_size, 20000, 0, 1e9, "Up to here, trying the switched kernel costs little")
TUNED(U64, switched_edges, 9, 0, 1e6, "With more edges for a node, there is nothing to merge")
TUNED(U32, sharing_variables, 100000, 1e4, 1e9, "From here threads share one replica; an estimate")

// Local search
TUNED(U64, region_steps, 200, 1, 1e7, "How long the oscillators run on a reduced problem")
TUNED(U32, region_smallest, 16, 2, 1e6, "The fewest variables of a region")
TUNED(U32, region_largest, 50000, 2, 1e8, "The most")
TUNED(Work, widening_wait, 2500e6, 0, 1e13, "The widening loop waits no longer for a run to end")
TUNED(U64, chain_suspects, 6, 0, 1000, "A repair has an eye on so many other broken clauses")
TUNED(U64, chain_longest, 5000, 1, 1e7, "The most flips of one move")
TUNED(Work, walk_patience_per_literal, 30000, 1, 1e9,
      "Weights take long to learn, so a walk is given up late")
TUNED(double, walk_soft_increment, 0.2, 0, 100,
      "A mean soft clause's gain at a minimum, where a hard one's is 1")
TUNED(double, walk_soft_growth, 1.0002, 1, 2,
      "Its factor, so that the cost is never outweighed for good")
TUNED(U32, walk_sample, 30, 1, 1e4, "A flip is the best of so many that gain")
TUNED(double, walk_any_gain, 0.05, 0, 1, "The chance that it is any of them")
TUNED(double, walk_any_escape, 0.4, 0, 1,
      "The chance to leave a minimum by any variable of a clause")
TUNED(Work, goal_work, 2e6, 1e3, 1e10, "What the SAT solver may spend on one goal")
TUNED(int, goals_given_up, 16, 1, 1e4, "The most goals that are exchanged for one")
TUNED(U32, goal_failures, 12, 1, 1e6, "Failures in a row before the next kind of move")
TUNED(double, bandit_even_part, 0.15, 0.001, 1,
      "The part of the work that is spread evenly over the options")
TUNED(double, bandit_memory, 0.98, 0.1, 1, "What an option keeps of its past at each try")
TUNED(double, bandit_doubt, 0.1, 0.001, 100,
      "Added to each gain, so that a few failures bury nothing")
TUNED(double, descent_first_size, 0.15, 0.0001, 1,
      "The share of the groups that a descent frees at first")
TUNED(double, descent_growth, 1.06, 1, 4, "Its factor when a descent finishes")
TUNED(double, descent_shrinkage, 0.92, 0.1, 1,
      "And when not, so that a little over half of them do")
TUNED(U64, descent_conflicts, 60, 1, 1e7, "Many short rounds gain more than a few long ones")
TUNED(U64, descent_more_conflicts, 12, 0, 1e6, "More in each cycle, as the easy gains go")
TUNED(U64, flip_conflicts, 40, 1, 1e7, "The conflicts of one flip")
TUNED(U64, flips_in_a_round, 12, 0, 1e6, "The penalties that a round tries to forbid")
TUNED(U64, long_search_conflicts, 2000, 1, 1e8,
      "Past these, CaDiCaL is the better at a first answer")
TUNED(Work, rounds_first_cycle, 100e6, 1e5, 1e11, "The first cycle of reheating")
TUNED(double, reward_for_record, 2, 0, 100, "What a round earns, where lowering its cost earns 1")
TUNED(double, reward_for_moving, 0.05, 0, 100, "The same for a move that gains nothing")
TUNED(Work, lifted_first_cycle, 10e6, 1e5, 1e11,
      "The first cycle of noise is short, for an early answer")
TUNED(Work, lifted_first_cycle_per_literal, 100, 0, 1e6, "What it has besides")
TUNED(double, lifted_gain_fall, 0.99, 0.5, 1,
      "The hard gain falls fast: good paths cross infeasible states")
TUNED(double, lifted_gain_rise, 1.004, 1, 2, "And it rises slowly")
TUNED(float, lifted_own_gain_rise, 0.2, 0, 10, "A violated sink's own gain rises fast")
TUNED(float, lifted_own_gain_decay, 0.002, 0, 0.5, "And is forgotten slowly")
TUNED(double, reward_for_drifting, 0.01, 0, 100,
      "What an avalanche that gains nothing earns, against 1")
TUNED(Work, choice_first_cycle_per_literal, 1200, 1, 1e7, "Some hundred sweeps")
TUNED(double, choice_heat, 1.6, 0, 100,
      "A slip changes several prices, so it needs more noise than a flip")
TUNED(double, choice_unshared_part, 0.9, 0, 1,
      "Options share their needs, so a level counts for this part")
TUNED(U64, choice_variables_per_option, 4, 1, 1000, "One variable in so many must be a pure option")
TUNED(U64, choice_clauses_per_conflict, 10, 1, 1000,
      "One hard clause in so many may have several triggers")

// Cores, tables and branching
TUNED(U64, inprocess_literals, 500000, 0, 2e9,
      "Past this, CaDiCaL's inprocessing breaks time limits")
TUNED(Work, shrink_work, 2e6, 1e3, 1e9, "One try to do without a literal of a core")
TUNED(Work, core_wait, 20e6, 0, 1e12, "What cores get before linear search takes turns with them")
TUNED(Work, elimination_work, 400e6, 0, 1e12,
      "The most; planning takes an eighth of it where it fails")
TUNED(U64, objective_goals, 2000, 0, 1e7, "Linear search encodes no objective with more goals")
TUNED(U64, objective_clauses, 100000, 0, 1e9, "Nor one that needs more clauses of totalizers")
TUNED(Work, objective_uses, 10, 0, 1e6, "An overtaken limit stays for so many times its encoding")
TUNED(U32, branching_soft_variables, 200, 0, 5000, "The most variables without hard clauses")
TUNED(U32, branching_variables, 500, 0, 5000, "The most with them, since they prune")
TUNED(U32, branching_dense_ratio, 7, 0, 1000,
      "From so many pairs a variable on, squares beat propagation")
TUNED(double, branching_hard_score, 4, 1, 1000,
      "No clause counts for more than so many average soft ones")
TUNED(double, branching_binary_score, 2.5, 0.1, 1000,
      "A new unit is worth so many new binary clauses")
TUNED(double, branching_unit_pull, 8, 0, 1000,
      "A unit is paid at once, so it pulls harder on the first value")

// Branch and cut
TUNED(U64, lp_columns, 200000, 0, 1e7, "With more, one solve takes many seconds")
TUNED(U64, lp_terms, 1.5e6, 0, 1e8, "The same for terms")
TUNED(double, lp_promising_work, 3000e6, 1, 1e13,
      "The promise is one half when this much seems to be left")
TUNED(double, lp_promise_to_wait, 0.8, 0, 1, "A run without a limit does not stall at this promise")
TUNED(double, lp_grace_seconds, 1, 0.01, 1e4,
      "A call ends after this, and ten times what it should take")
TUNED(double, lp_rounding_share, 0.04, 0, 1, "The share of the work for rounding")
TUNED(double, lp_dive_share, 0.08, 0, 1, "For dives")
TUNED(double, lp_trial_share, 0.4, 0, 1, "For trials of columns")
TUNED(Work, lp_trial_work, 30e6, 0, 1e10, "The trials at one node")
TUNED(Work, lp_cut_work, 8e6, 0, 1e8, "One round of cuts")
TUNED(U32, lp_node_rounds, 2, 0, 500,
      "Rounds of separation below the root, where branching does more")
TUNED(U64, lp_cut_rounds, 40, 0, 1e4, "Rounds of cuts at the root")
TUNED(double, lp_least_progress, 0.02, 0, 1, "They end when the last few close less of the gap")
TUNED(double, lp_usual_gap, 0.1, 0, 10,
      "A poor answer overstates the gap, so it counts as this share")
TUNED(double, lp_cut_return, 0.6, 0, 100,
      "Cuts stay if they close this times their share of an iteration")
TUNED(U32, lp_root_patience, 3, 0, 1e6, "Solves in a row in which a row may be slack")
TUNED(U32, lp_node_patience, 10, 0, 1e6,
      "The same below the root, where it may soon be needed again")
TUNED(double, lp_restart_share, 0.25, 0.01, 1, "The model is built anew once this share is fixed")
TUNED(double, lp_restart_latest, 0.3, 0, 1, "Unless this share of the tree is closed")
TUNED(U32, lp_reliable_count, 2, 1, 1000,
      "A literal's history is trusted after so many observations")
TUNED(U32, lp_trial_lookahead, 6, 1, 1000, "Trials end after so many in a row that beat nothing")
TUNED(int, lp_trial_iterations, 40, 1, 1e4, "The iterations of one trial")
TUNED(double, lp_cut_cosine, 0.8, 0, 1,
      "Of two cuts that are more alike, the second adds only its cost")
TUNED(U64, lp_tableau_rows, 100, 0, 1e6, "The rows of the tableau that a round tries")
TUNED(U64, lp_cut_terms, 3, 0, 1000, "A round's terms for each column; more slow every node")
TUNED(Work, lp_region_wait, 10e6, 0, 1e12, "A search that ends sooner needs no help from regions")
TUNED(double, lp_region_fixed, 0.3, 0, 1, "With less fixed, a region is as hard as the whole")
TUNED(U64, lp_table_cells, 4, 0, 64, "A table's combinations for each clause, a column each")
