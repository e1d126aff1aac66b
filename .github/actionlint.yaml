paths:
  .github/workflows/self-test.yml:
    ignore:
      # An `outputproperty` sets an output that action.yml cannot declare.
      - property "said" is not defined
