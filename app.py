"""The entry point: `streamlit run app.py`.

Streamlit imports this file once to get the server, then runs it as a script for each page view.
"""

import streamlit as st

from commdet.app.controls import shell
from commdet.app.server import routes

if __name__ == "__main__":
    shell.main()
else:
    app = st.App(__file__, routes=routes.routes(), lifespan=routes.lifespan)
