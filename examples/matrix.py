from precess.vondrak2011 import precession_matrix

for row in precession_matrix(-2500.0):
    print("".join(f"{element:17.12f}" for element in row))
