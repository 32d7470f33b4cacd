"""Runs the chunks of WORK/job.json in a Jupyter kernel. Writes their outputs to WORK/results.json."""
import json
import os
import queue
import sys

NO_JUPYTER = 3
work = sys.argv[1]
with open(os.path.join(work, "job.json"), encoding="utf-8") as file:
    job = json.load(file)

try:
    from jupyter_client.kernelspec import KernelSpecManager, NoSuchKernel
    from jupyter_client.manager import KernelManager

    if not job["kernel"]:
        import ipykernel  # noqa: F401
except ImportError:
    sys.exit(NO_JUPYTER)


def execute(manager, client, code, displays, silent=False):
    """Returns the outputs as a notebook would store them, or None if the kernel dies."""
    request = client.execute(code, silent=silent, store_history=not silent, allow_stdin=False, stop_on_error=False)
    outputs = []
    clears_next = False
    while True:
        try:
            message = client.get_iopub_msg(timeout=1)
        except queue.Empty:
            if manager.is_alive():
                continue
            return None
        if message["parent_header"].get("msg_id") != request:
            continue
        kind, content = message["msg_type"], message["content"]
        display = (content.get("transient") or {}).get("display_id")
        if kind == "status" and content["execution_state"] == "idle":
            return outputs
        if kind == "clear_output":
            clears_next = content["wait"]
            outputs = outputs if clears_next else []
        elif kind == "update_display_data" and display in displays:
            displays[display].update(data=content["data"], metadata=content["metadata"])
        elif kind in ("stream", "display_data", "execute_result", "error"):
            if clears_next:
                outputs, clears_next = [], False
            outputs.append(dict(content, output_type=kind))
            displays[display] = outputs[-1]


def run_chunks(manager, client):
    with open(os.path.join(os.path.dirname(__file__), "prepare.py"), encoding="utf-8") as file:
        prepare = file.read()
    displays = {}
    log = os.path.join(work, "reads.txt")
    # In a namespace of its own, so that the deck's starts empty.
    execute(manager, client, f"exec({prepare!r}, {{'log_path': {log!r}}})", displays, silent=True)
    results = []
    for chunk in job["chunks"]:
        execute(manager, client, f"get_ipython().lectern_figure_size(*{chunk['size']!r})", displays, silent=True)
        outputs = execute(manager, client, chunk["code"], displays)
        if outputs is None:
            return {"outputs": results, "stopped": True}
        error = next((output for output in outputs if output["output_type"] == "error"), None)
        if error and not chunk["mayFail"]:
            return {"outputs": results, "failure": f"{error['ename']}: {error['evalue']}"}
        results.append(outputs)
    return {"outputs": results}


def run():
    # With no kernel named, it is this Python's own, whatever else is installed as "python3".
    specs = KernelSpecManager() if job["kernel"] else KernelSpecManager(kernel_dirs=[])
    manager = KernelManager(kernel_name=job["kernel"] or "python3", kernel_spec_manager=specs)
    manager.connection_file = os.path.join(work, "connection.json")
    try:
        manager.start_kernel(cwd=job["folder"])
    except NoSuchKernel:
        return {"kernels": sorted(specs.find_kernel_specs())}
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=300)
        return run_chunks(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


result = run()
with open(os.path.join(work, "results.json"), "w", encoding="utf-8") as file:
    json.dump(result, file, default=str)
