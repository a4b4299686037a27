import { inputMismatches, textMismatches, validationMismatches, yieldFaults } from '../src/agreement/index.js';
import { defineRule } from '../src/model/index.js';

export default defineRule({
  name: 'matching-type',
  summary: 'Make a decorator agree with the declared type.',
  severity: 'error',
  messages: {
    yields: '{{decorator}} stands for {{values}} and {{member}} is declared as {{declared}}, so {{consequence}}.',
    refuses: '{{decorator}} refuses {{values}} and the type of {{member}} allows it, so {{consequence}}.',
    neverPasses:
      '{{decorator}} accepts only {{accepted}} and {{property}} is declared as {{type}}, so values of that type are refused.',
    otherEnum:
      '{{decorator}} lists another enum than the {{type}} of {{property}}, so right values are refused and wrong ones pass.',
    failsConverted:
      '{{decorator}} accepts only {{accepted}} and {{property}} is converted before it is checked, so every value is refused.',
    refusesAbsence: '{{property}} is optional and {{decorator}} refuses its absence, so input without it is rejected.',
    convertsToOther: '{{decorator}} converts {{property}} to {{target}}, so it does not hold its declared {{type}}.',
    wholeBody:
      '{{decorator}} without a key gives the whole body, so {{property}} holds an object and not its declared {{type}}.',
    staysText: 'Nothing converts {{property}} from the {{source}}, so a string arrives where {{declared}} is declared.',
    textRefused:
      'Nothing converts {{property}} from the {{source}}, so {{decorator}} is given a string and refuses every value.',
    falseIsTrue:
      '{{property}} from the {{source}} is converted with Boolean(), so "false" arrives as the same value as "true".',
  },
  file(file, report) {
    for (const fault of validationMismatches(file)) report(...fault);
    for (const fault of textMismatches(file)) report(...fault);
  },
  application(application, report) {
    for (const fault of inputMismatches(application)) report(...fault);
    for (const fault of yieldFaults(application)) report(...fault);
  },
});
