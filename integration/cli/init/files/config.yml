# Front matter for every deck in and below this folder.
lang: en
# author: Your name
