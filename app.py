"""The entry point: `streamlit run app.py`.

Streamlit imports this file once to get the server, then runs it as a script for each page view.
"""

import streamlit as st

from commdet.ui import hosting, shell

if __name__ == "__main__":
    shell.main()
else:
    app = st.App(__file__, routes=hosting.routes(), lifespan=hosting.lifespan)
