# Every text that a spec can hold, full of what is markup somewhere. All of it must come out as text.
meta: { id: markup, title: "Category:A|B ]] --> <i>t</i>", endian: be }
doc: "* __TOC__ ~~~~ <!-- mailto:a {| '''"
seq:
  - id: nasty
    type: u1
    enum: kinds
    doc: "a | b || c {{Stub}} [[Main Page]] ''i'' <script>alert(1)</script> &amp; `x` **y** [z](z) \\"
    erratum: "</td></table> |} !! -{ x }-"
    source: "javascript:alert(1) [http://example.org x]"
  - { id: inner, type: inner, if: "nasty.to_i | 1 < 2" }
types:
  inner:
    title: "= <b>{{T}}</b> ]] ="
    doc: "1. # not a list"
    seq:
      - { id: tag, contents: "<u>|`" }
enums:
  kinds: { 0: { id: first, label: "<img src=x onerror=alert(1)>" } }
