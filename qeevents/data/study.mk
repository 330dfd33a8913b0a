# `make study` calls `qeevents run`. Its variables take the place of what study.yaml says:
#
#     make study DATA=exports EVENTS=events.yaml COUNTRIES="PT IT ES" MATURITIES="2y 5y"
#
# SELECTION and OPTIONS hold flags, as in SELECTION="--risk-free yield.AAA" and
# OPTIONS="--window 0:2 --stars placebo". RESULTS names the folder, and STUDY another study file.

QEEVENTS ?= qeevents
STUDY ?= $(wildcard study.yaml)

ifeq ($(STUDY),)
DATA ?= sample_data
EVENTS ?= events.yaml
COUNTRIES ?= PT
MATURITIES ?= 5y
endif

comma := ,
space := $() $()
quoted = '$(subst ','\'',$(1))'
as_list = $(subst $(space),$(comma),$(strip $(subst $(comma), ,$(1))))
given = $(filter-out undefined,$(origin $(1)))
flag = $(if $(call given,$(2)),--$(1)=$(call quoted,$(if $(3),$(call $(3),$($(2))),$($(2)))))

run = $(QEEVENTS) run $(if $(STUDY),$(call quoted,$(STUDY))) $(SELECTION) $(OPTIONS) \
  $(call flag,data,DATA) $(call flag,events,EVENTS) $(call flag,results,RESULTS) \
  $(call flag,country,COUNTRIES,as_list) $(call flag,maturity,MATURITIES,as_list)

.PHONY: study always
.SUFFIXES:

study: $(PROGRAM)
	@$(run)

# A result may be a goal, or a prerequisite of your own, if make can hold its name in a rule.
folder := $(if $(call given,RESULTS),$(RESULTS),results)
hash := \#
bracket := (
special := $(strip $(foreach mark,: ; % = | * ? [ $(bracket) \ $$ $(hash),$(findstring $(mark),$(folder))))
ifeq ($(words x$(folder)x) $(words $(folder))$(special),1 1)
$(folder)/%: $(PROGRAM) always
	@$(run) --goal=$(call quoted,$*)
.PRECIOUS: $(folder)/%
endif
