"""One slider and one chart: what Streamlit and the browser take with no Qallow in them."""

import streamlit as st

st.title("Bare page")
slope = st.slider("Friction", 1, 36, 10)
st.vega_lite_chart(
    {
        "data": {"values": [{"x": x, "y": x * slope % 37} for x in range(50)]},
        "mark": "line",
        "encoding": {axis: {"field": axis, "type": "quantitative"} for axis in "xy"},
    }
)
