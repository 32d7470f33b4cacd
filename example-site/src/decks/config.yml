# Front matter for every deck in and below this folder.
author: Statistics staff
job: Statistics 101
lang: en
