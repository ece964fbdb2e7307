// Every rule that the planner keeps: the name of the Rule that its file defines.
SEAROOM_RULE(rule_8_apparent_action)
SEAROOM_RULE(rule_8_early_return)
SEAROOM_RULE(rule_8_safe_distance)
SEAROOM_RULE(rule_14_head_on)
SEAROOM_RULE(rule_15_crossing)
SEAROOM_RULE(rule_16_give_way)
SEAROOM_RULE(rule_17_no_turn_to_port)
SEAROOM_RULE(rule_17_stand_on)
